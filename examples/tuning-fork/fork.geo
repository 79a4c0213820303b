// A tuning fork, in metres. The prongs run along x from 0 to 0.08.
// gmsh -3 -order 2 fork.geo
SetFactory("OpenCASCADE");
DefineConstant[size = 0.006];
depth = 0.006;

// The yoke is half a ring.
Cylinder(1) = {0, 0, 0, 0, 0, depth, 0.009};
Cylinder(2) = {0, 0, 0, 0, 0, depth, 0.005};
Box(3) = {0, -0.01, 0, 0.01, 0.02, depth};
BooleanDifference(4) = {Volume{1}; Delete;}{Volume{2, 3}; Delete;};
Box(5) = {-0.035, -0.003, 0, 0.028, 0.006, depth};
BooleanUnion(6) = {Volume{4}; Delete;}{Volume{5}; Delete;};

// The prongs stay volumes of their own, so that no element straddles x = 0, where the map has a kink.
Box(7) = {0, 0.005, 0, 0.08, 0.004, depth};
Box(8) = {0, -0.009, 0, 0.08, 0.004, depth};
Coherence;

Physical Volume("steel") = {Volume{:}};
Physical Surface("grip") = {Surface In BoundingBox{-0.036, -1, -1, -0.034, 1, 1}};
Mesh.MeshSizeMax = size;
