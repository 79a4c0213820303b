// The report's sections, in order.

showVerdict();
showBandDiagram();
showCampbell();
showSurfaces();
showBranches();
showNames();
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
