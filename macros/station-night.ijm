// A starting point for a station's own data: a folder of Licel files to 10-minute extinction.
// Set the values below, and pass the folder as the argument:
//   java -jar target/lidarj-batch.jar macros/station-night.ijm FOLDER
// The results go beside the folder.
channel = "355 photon";
filesPerMean = 10;
lidarRatio = 25; // sr
fullOverlap = 5000; // m; also above any saturation of the photon counter

folder = getArgument();
if (folder == "") folder = getDirectory("Choose a folder of Licel files");
folder = replace(folder, "[/\\\\]+$", "");

run("Open Lidar Data...", "path=[" + folder + "] channel=[" + channel + "]");
run("Preprocess Lidar Signal...", "average_profiles=" + filesPerMean);
// Add sounding=[file] here if there is one: the standard atmosphere is only a guess.
run("Fernald Inversion...", "lidar_ratio=" + lidarRatio + " from=" + fullOverlap);
run("Export Lidar Data...", "path=[" + folder + "-extinction.csv]");
saveAs("Results", folder + "-optical-depth.csv");
print("Wrote " + folder + "-extinction.csv");
