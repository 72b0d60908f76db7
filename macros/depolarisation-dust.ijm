// From two polarisation channels to the mass of a simulated dust layer.
//   java -jar target/lidarj-batch.jar macros/depolarisation-dust.ijm [output folder]
output = getArgument();
if (output == "") output = "target/depolarisation-dust";

// The simulated sky has haze near the ground. Its layer above 2.5 km is to be dust.
run("Simulate Lidar Data...", "scene=aerosol profiles=12");
splitChannel("cross", 0.4, -1);
splitChannel("parallel", 1, 1);

// The first four profiles are the calibration, at +45 and -45 degrees.
run("Calibrate Depolarisation...", "reflected=cross transmitted=parallel plus=1-2 minus=3-4 from=500 to=2500");
gain = getResult("gain", 0);
dropCalibration("cross");
dropCalibration("parallel");

run("Volume Depolarisation...", "reflected=cross transmitted=parallel gain=" + gain);
rename("volume");
run("Export Lidar Data...", "path=[" + output + "/volume-depolarisation.nc]");

selectImage("cross total");
run("Fernald Inversion...", "lidar_ratio=50 backscatter");
run("Particle Depolarisation...", "volume=volume backscatter=[cross total backscatter]");
rename("particle");
run("Export Lidar Data...", "path=[" + output + "/particle-depolarisation.nc]");

run("Separate Dust...", "depolarisation=particle backscatter=[cross total backscatter] lidar_ratio=50");
run("Export Lidar Data...", "path=[" + output + "/dust-mass.nc]");
print("The gain is " + d2s(gain, 3) + ", and the dust weighs " + d2s(1000 * getResult("column_mass", 0), 3) + " g/m2");

// What a detector sees behind an ideal splitter. Its h is 1 for parallel light and -1 for cross.
function splitChannel(title, detectorGain, h) {
	selectImage("aerosol truth");
	width = getWidth();
	height = getHeight();
	share = newArray(width * height);
	for (y = 0; y < height; y++) {
		range = 15 * (height - y - 0.5);
		air = 1.55e-6 * exp(-range / 9500);
		ratio = 0.05;
		if (range > 2500) ratio = 0.31;
		for (x = 0; x < width; x++) {
			particles = getPixel(x, y) / 50;
			parallel = (particles / (1 + ratio) + air / 1.0044) / (particles + air);
			if (x < 4) parallel = 0.5;
			share[y * width + x] = (1 + h * (2 * parallel - 1)) / 2;
		}
	}
	selectImage("aerosol");
	run("Duplicate...", "title=" + title);
	for (y = 0; y < height; y++)
		for (x = 0; x < width; x++) setPixel(x, y, getPixel(x, y) * detectorGain * share[y * width + x]);
}

function dropCalibration(title) {
	selectImage(title);
	makeRectangle(4, 0, getWidth() - 4, getHeight());
	run("Crop");
}
