function showGaps() {}

function shadeGaps(chart) {}
