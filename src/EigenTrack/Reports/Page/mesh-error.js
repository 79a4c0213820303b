function showMeshErrors() {}
