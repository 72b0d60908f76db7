// Extinction through a cloud by Klett's method and from the Raman signal, compared as Maruvada and
// others did. Then the backscatter and lidar ratio of an aerosol. Both scenes are simulated.
//   java -jar target/lidarj-batch.jar macros/raman-and-klett.ijm [output folder]
output = getArgument();
if (output == "") output = "target/raman-and-klett";

run("Simulate Lidar Data...", "scene=cirrus profiles=1 noise=0.2"); // as quiet as a long mean
selectImage("cirrus raman");
// Cloud particles are large, so their extinction does not depend on the wavelength.
run("Raman Extinction...", "laser_wavelength=532 angstrom=0 window=165 from=8500 to=11500");
rename("raman");
// The Raman result also supplies the boundary value that Klett's method has to assume.
boundary = getPixel(0, getHeight() - 700); // the 700th bin of 15 m ends at 10.5 km

selectImage("cirrus");
run("Klett Inversion...", "from=9000 to=10500 boundary_extinction=" + d2s(boundary, -4));
rename("klett");
run("Compare Retrievals...", "first=klett second=raman");
run("Export Lidar Data...", "path=[" + output + "/difference.csv]");
saveAs("Results", output + "/comparison.csv");
print("Klett against Raman: bias " + d2s(1000 * getResult("bias", 0), 3)
	+ " /km, correlation " + d2s(getResult("correlation", 0), 2));

run("Simulate Lidar Data...", "scene=aerosol profiles=12");
run("Raman Backscatter...", "elastic=aerosol raman=[aerosol raman] window=315 reference_from=7000 reference_to=10000");
run("Export Lidar Data...", "path=[" + output + "/backscatter.csv]");
selectImage("aerosol lidar ratio");
run("Export Lidar Data...", "path=[" + output + "/lidar-ratio.csv]");
print("Lidar ratio at 600 m: " + d2s(getPixel(0, getHeight() - 40), 1) + " sr");
