function showSensitivities() {}
