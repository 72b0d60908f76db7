// The pictures of the README and of docs/viewing.md, from simulated data.
//   java -jar target/lidarj-batch.jar macros/pictures.ijm [output folder]
output = getArgument();
if (output == "") output = "docs/images";

run("Simulate Lidar Data...", "scene=cirrus noise=3");
run("Plot Lidar Profile...", "profile=100 title=[Simulated cirrus] path=[" + output + "/molecular-fit.png]");
run("Cirrus Inversion...", " ");
run("Plot Lidar Series...", "columns=optical_depth,base_m,top_m title=[Simulated cirrus] path=[" + output + "/series.png]");
selectImage("cirrus");
run("Lidar Quicklook...", "mark=base_m,top_m title=[Simulated cirrus] path=[" + output + "/quicklook.png]");

// The true lidar ratio is 50 sr. The band shows what a guess of 45 +- 8 sr leaves open.
run("Simulate Lidar Data...", "scene=aerosol profiles=20 noise=5");
run("Fernald Inversion...", "lidar_ratio=45 lidar_ratio_spread=8 uncertainty=100");
run("Plot Lidar Profile...", "profile=1 to=7000 overlay=[aerosol truth] title=[Fernald and the truth]"
	+ " path=[" + output + "/overlay.png]");
print("The pictures are in " + output);
