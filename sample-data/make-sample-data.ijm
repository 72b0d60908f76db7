// Makes the files in this folder. All of them are simulated.
//   java -jar target/lidarj-batch.jar sample-data/make-sample-data.ijm sample-data
folder = getArgument();

function write(title, name) {
	selectImage(title);
	run("Export Lidar Data...", "path=[" + folder + "/" + name + "]");
}

run("Simulate Lidar Data...", "scene=aerosol profiles=24 bins=500 background=200 seed=1");
write("aerosol", "aerosol-532.csv");
write("aerosol raman", "aerosol-607.csv");
write("aerosol truth", "aerosol-truth.csv");

run("Simulate Lidar Data...", "scene=fog profiles=8 bins=120 seed=2");
write("fog", "fog.csv");
write("fog truth", "fog-truth.csv");

run("Simulate Lidar Data...", "scene=station profiles=144 background=2000 seed=3");
write("station", "station-day.nc");
