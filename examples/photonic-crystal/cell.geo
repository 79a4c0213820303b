// The unit square, with a rod of radius 0.2 at its centre.
// gmsh -2 -order 2 cell.geo
DefineConstant[size = 0.17];

Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {1, 1, 0}; Point(4) = {0, 1, 0};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {4, 3}; Line(4) = {1, 4};
Curve Loop(1) = {1, 2, -3, -4};

Point(5) = {0.5, 0.5, 0};
Point(6) = {0.7, 0.5, 0}; Point(7) = {0.5, 0.7, 0}; Point(8) = {0.3, 0.5, 0}; Point(9) = {0.5, 0.3, 0};
Circle(5) = {6, 5, 7}; Circle(6) = {7, 5, 8}; Circle(7) = {8, 5, 9}; Circle(8) = {9, 5, 6};
Curve Loop(2) = {5:8};

Plane Surface(1) = {1, 2};
Plane Surface(2) = {2};

// Opposite sides get the same nodes.
Periodic Curve{2} = {4} Translate{1, 0, 0};
Periodic Curve{3} = {1} Translate{0, 1, 0};

Physical Curve("bottom") = {1}; Physical Curve("right") = {2}; Physical Curve("top") = {3}; Physical Curve("left") = {4};
Physical Surface("air") = {1}; Physical Surface("rod") = {2};

// Waves are shorter in the rod.
MeshSize{1:4} = size;
MeshSize{6:9} = size / 2;
