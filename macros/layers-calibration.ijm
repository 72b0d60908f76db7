// The mixing height of a simulated day, and the lidar's constant from its clear air.
//   java -jar target/lidarj-batch.jar macros/layers-calibration.ijm [output folder]
output = getArgument();
if (output == "") output = "target/layers-calibration";

run("Simulate Lidar Data...", "scene=aerosol profiles=120");

run("Find Lidar Layers...");
run("Export Lidar Data...", "path=[" + output + "/layers.nc]");
print("The mixing layer starts at " + d2s(getResult("mixing_height_m", 0), 0) + " m");

selectImage("aerosol");
run("Calibrate Lidar...", "method=rayleigh lidar_ratio=50");
run("Export Lidar Data...", "path=[" + output + "/attenuated-backscatter.nc]");
print("The lidar constant is " + d2s(getResult("lidar_constant", 0), -2)
	+ " +- " + d2s(getResult("lidar_constant_uncertainty", 0), -1));
