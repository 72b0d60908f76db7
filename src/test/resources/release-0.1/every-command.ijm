// Runs each command of release 0.1 with its defaults, and prints what a macro can rely on: the
// titles that open, the current image, the table's columns and the defaults in the history.
// names.txt is what that release prints. The argument is an empty folder.
folder = getArgument();
function attempt(label, options) {
  run("Clear Results");
  run(label, options);
  titles = getList("image.titles");
  for (i = 0; i < titles.length; i++) print(label + " opens " + titles[i]);
  print(label + " leaves current " + getTitle());
  if (nResults > 0) {
    columns = split(String.getResultsHeadings(), "\t");
    for (i = 0; i < columns.length; i++) if (columns[i] != " ") print(label + " has column " + columns[i]);
  }
  steps = split(Property.get("lidarj.history"), "\n");
  if (steps.length == 0) return;
  words = split(steps[steps.length - 1], " \"");
  if (indexOf(steps[steps.length - 1], label) < 0) return;
  for (i = 0; i < words.length; i++) if (matches(words[i], "\\w+=[\\w.+-]+")) print(label + " uses " + words[i]);
}
function simulate(scene) {
  close("*");
  attempt("Simulate Lidar Data...", "profiles=12 scene=" + scene);
}
simulate("fog");
attempt("Export Lidar Data...", "path=[" + folder + "/night.nc]");
attempt("Transmittance Inversion...", "");
close("*");
attempt("Open Lidar Data...", "path=[" + folder + "/night.nc]");
attempt("Set Lidar Geometry...", "");
simulate("fog");
attempt("Klett Inversion...", "uncertainty=3");
attempt("Slant Visibility...", "");
attempt("Compare Retrievals...", "first=[fog extinction] second=[fog truth]");
simulate("haze-cloud");
attempt("Haze-Cloud Inversion...", "");
simulate("haze-cloud");
attempt("Automatic Lidar Inversion...", "");
simulate("cirrus");
attempt("Cirrus Inversion...", "");
simulate("aerosol");
attempt("Preprocess Lidar Signal...", "");
simulate("aerosol");
attempt("Fernald Inversion...", "backscatter");
simulate("aerosol");
selectImage("aerosol raman");
attempt("Raman Extinction...", "");
simulate("aerosol");
attempt("Raman Backscatter...", "elastic=aerosol raman=[aerosol raman]");
rename("green");
run("Duplicate...", "title=infrared");
run("Set Lidar Geometry...", "wavelength=1064");
attempt("Backscatter Colour Ratio...", "first=infrared second=green");
simulate("aerosol");
run("Export Lidar Data...", "path=[" + folder + "/photon.csv]");
close("*");
run("Open Lidar Data...", "path=[" + folder + "/photon.csv]");
rename("photon");
run("Duplicate...", "title=analog");
run("Divide...", "value=40");
attempt("Glue Lidar Channels...", "analog=analog photon=photon rate_from=500 rate_to=20000");
simulate("ocean-flight");
attempt("Align Water Surface...", "");
attempt("Ocean Inversion...", "spreading=60");
close("*");
attempt("Simulate DIAL Flight...", "rays=[" + folder + "/rays.csv]");
attempt("DIAL Tomography...", "cross_section=1e-22 rays=[" + folder + "/rays.csv]");
