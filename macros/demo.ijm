// From a raw signal to particle extinction, on a simulated file.
//   java -jar target/lidarj-batch.jar macros/demo.ijm [output folder]
// Run it from the project's folder, or change "samples".
samples = "sample-data/";
output = getArgument();
if (output == "") output = "target/demo";

run("Open Lidar Data...", "path=[" + samples + "aerosol-532.csv] wavelength=532");
run("Preprocess Lidar Signal...", "background=molecular-fit background_from=8000 background_to=15000");
run("Fernald Inversion...", "lidar_ratio=50");
run("Export Lidar Data...", "path=[" + output + "/extinction.csv]");
saveAs("Results", output + "/optical-depth.csv");

print("Particle optical depth of the first profile: " + d2s(getResult("optical_depth", 0), 3));
print("The results are in " + output + ": extinction.csv and optical-depth.csv");
