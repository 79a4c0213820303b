// The report's sections, in order.

showVerdict();
showSurfaces();
showBranches();
showShapes();
showEvents();
showGaps();
showSensitivities();
showDesign();
showStatistics();
showValidation();
showMeshErrors();
showConvergence();
showRefinement();
