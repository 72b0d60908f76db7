// The mixing ratio of water vapour on a simulated night, calibrated on a sounding.
//   java -jar target/lidarj-batch.jar macros/water-vapour.ijm [output folder]
output = getArgument();
if (output == "") output = "target/water-vapour";

// A vapour channel with a constant of 100 g/kg, from the simulated nitrogen signal.
run("Simulate Lidar Data...", "scene=aerosol profiles=12");
selectImage("aerosol raman");
run("Duplicate...", "title=vapour");
run("Set Lidar Geometry...", "wavelength=660");
for (y = 0; y < getHeight(); y++) {
	share = humidity(15 * (getHeight() - y - 0.5)) / 100;
	for (x = 0; x < getWidth(); x++) setPixel(x, y, getPixel(x, y) * share);
}
run("Export Lidar Data...", "path=[" + output + "/vapour-signal.nc]");

sounding = "altitude_m,pressure_hPa,temperature_K,mixing_ratio_g/kg\n";
for (z = 0; z <= 8000; z += 250) {
	kelvin = 288.15 - 0.0065 * z;
	sounding += "" + z + "," + 1013.25 * pow(kelvin / 288.15, 5.256) + "," + kelvin + "," + humidity(z) + "\n";
}
File.saveString(sounding, output + "/sounding.csv");

run("Water Vapour...", "vapour=vapour nitrogen=[aerosol raman] sounding=[" + output + "/sounding.csv] from=500 to=3000");
run("Export Lidar Data...", "path=[" + output + "/mixing-ratio.nc]");
print("The constant is " + d2s(getResult("constant", 0), 1) + " g/kg");

function humidity(height) {
	return 7 * exp(-height / 2200);
}
