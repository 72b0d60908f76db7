// From a raw signal to particle extinction and two pictures, on a simulated file.
//   java -jar target/lidarj-batch.jar macros/demo.ijm [output folder]
// Run it from the project's folder, or change "samples".
samples = "sample-data/";
output = getArgument();
if (output == "") output = "target/demo";

run("Open Lidar Data...", "path=[" + samples + "aerosol-532.csv] wavelength=532");
run("Preprocess Lidar Signal...", "background=molecular-fit background_from=8000 background_to=15000");
run("Lidar Quicklook...", "title=[Simulated aerosol] path=[" + output + "/quicklook.png]");
run("Fernald Inversion...", "lidar_ratio=50 uncertainty=50 lidar_ratio_spread=5");
run("Plot Lidar Profile...", "profile=1 title=[Simulated aerosol] path=[" + output + "/profile.png]");
run("Export Lidar Data...", "path=[" + output + "/extinction.csv]");
saveAs("Results", output + "/optical-depth.csv");

print("Particle optical depth of the first profile: " + d2s(getResult("optical_depth", 0), 3));
print("The results are in " + output + ": extinction.csv and optical-depth.csv");
print("The pictures are " + output + "/quicklook.png and " + output + "/profile.png");
