// A cirrus cloud's optical depth, lidar ratio and extinction, after Kravets, on a simulated night.
//   java -jar target/lidarj-batch.jar macros/cirrus.ijm [output folder]
output = getArgument();
if (output == "") output = "target/cirrus";

run("Simulate Lidar Data...", "scene=cirrus profiles=12");

// The paper's method: the optical depth from the Raman signal, shared out by successive layers.
run("Cirrus Inversion...", "raman=[cirrus raman] method=successive-layers");
rename("successive layers");

// The default method also allows for the molecules within the cloud.
selectImage("cirrus");
run("Cirrus Inversion...", "raman=[cirrus raman]");
rename("two-component");
run("Export Lidar Data...", "path=[" + output + "/extinction.csv]");
saveAs("Results", output + "/clouds.csv");
for (row = 0; row < nResults; row++) {
	print("Profile " + (row + 1) + ": " + getResult("base_m", row) + " to " + getResult("top_m", row)
		+ " m, optical depth " + d2s(getResult("optical_depth", row), 3)
		+ ", lidar ratio " + d2s(getResult("lidar_ratio", row), 1) + " sr");
}

run("Compare Retrievals...", "first=[successive layers] second=two-component");
print("In the first profile the methods differ by " + d2s(1000 * getResult("rms", 0), 4) + " /km rms");
