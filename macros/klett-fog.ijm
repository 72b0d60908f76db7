// Extinction in fog, where no clear air can be seen and molecules do not matter.
//   java -jar target/lidarj-batch.jar macros/klett-fog.ijm [output folder]
output = getArgument();
if (output == "") output = "target/klett-fog";

run("Open Lidar Data...", "path=sample-data/fog.csv");
// Without further keys, each profile's usable path and boundary value come from its own signal.
run("Klett Inversion...", "k=1");
run("Export Lidar Data...", "path=[" + output + "/extinction.csv]");

for (row = 0; row < nResults; row++) {
	print("Profile " + (row + 1) + ": optical depth " + d2s(getResult("optical_depth", row), 2)
		+ " (" + getResultString("status", row) + ")");
}
