// From a ceilometer's file to a table of visibility and cloud base, with no parameter to choose.
// For research only: this is not certified for aviation.
//   java -jar target/lidarj-batch.jar macros/ceilometer-visibility.ijm [file or folder]
// The table is saved beside the input as <name>-visibility.csv.
input = getArgument();
if (input == "") {
	run("Simulate Lidar Data...", "scene=haze-cloud profiles=60");
	File.makeDirectory("target");
	output = "target/simulated-visibility.csv";
} else {
	run("Open Lidar Data...", "path=[" + input + "]");
	output = replace(input, "(\\.\\w+)?[/\\\\]?$", "") + "-visibility.csv";
}

run("Automatic Lidar Inversion...", " ");
// The next command replaces the table, so keep what this one found.
situations = newArray(nResults);
remarks = newArray(nResults);
for (row = 0; row < nResults; row++) {
	situations[row] = getResultString("situation", row);
	remarks[row] = getResultString("status", row);
}

// Runway edge lights by day, seen from a glide path of 3 degrees.
run("Slant Visibility...", "sight_angle=3 intensity=10000 background_luminance=1000");
for (row = 0; row < nResults; row++) {
	setResult("situation", row, situations[row]);
	setResult("inversion_status", row, remarks[row]);
}
updateResults();
saveAs("Results", output);
print("Saved " + nResults + " profiles to " + output);
