// Half of a square plate, from an edge to the plane of symmetry. `gmsh -3 plate.geo` makes plate.msh.
Point(1) = {0, 0, 0};
edge[] = Extrude {1, 0, 0} { Point{1}; Layers{18}; };
sheet[] = Extrude {0, 0.5, 0} { Curve{edge[1]}; Layers{3}; Recombine; };
plate[] = Extrude {0, 0, 0.01} { Surface{sheet[1]}; Layers{1}; Recombine; };

Physical Volume("plate") = {plate[1]};
Physical Surface("right") = {plate[3]};
Physical Surface("middle") = {plate[4]};
Physical Surface("left") = {plate[5]};
Physical Curve("hinges") = {edge[1], Abs(sheet[2]), Abs(sheet[3])};
Physical Point("corner") = {1};
