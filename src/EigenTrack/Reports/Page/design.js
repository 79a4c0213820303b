function showDesign() {}
