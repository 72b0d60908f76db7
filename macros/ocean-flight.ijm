// From an airborne record to the extinction of the water, on a simulated flight over waves.
//   java -jar target/lidarj-batch.jar macros/ocean-flight.ijm [output folder]
output = getArgument();
if (output == "") output = "target/ocean-flight";

run("Simulate Lidar Data...", "scene=ocean-flight profiles=120 background=50");
run("Preprocess Lidar Signal...", "background=mean");
run("Align Water Surface...", "refractive_index=1.33");
print("The first profile was taken " + d2s(getResult("height_m", 0), 2) + " m above the water.");
// The aligned image knows each profile's height, and how deep the surface's glint reaches.
run("Ocean Inversion...", "spreading=60");
run("Export Lidar Data...", "path=[" + output + "/extinction.csv]");
print("The extinction is in " + output + "/extinction.csv");
