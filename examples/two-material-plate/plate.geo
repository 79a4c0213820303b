// A plate of 300 mm by 200 mm with a round insert off its centre, in metres.
// gmsh -2 -order 2 plate.geo
SetFactory("OpenCASCADE");
Rectangle(1) = {0, 0, 0, 0.3, 0.2};
Disk(2) = {0.19, 0.1, 0, 0.06};
BooleanFragments{Surface{1}; Delete;}{Surface{2}; Delete;}

insert() = Surface In BoundingBox{0.12, 0.03, -1, 0.26, 0.17, 1};
frame() = Surface{:};
frame() -= insert();
Physical Surface("insert") = {insert()};
Physical Surface("frame") = {frame()};
Physical Curve("wall") = {Curve In BoundingBox{-0.01, -1, -1, 0.01, 1, 1}};
Mesh.MeshSizeMax = 0.018;
