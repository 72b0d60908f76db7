// What Process Lidar Folder... can do with each input: 10-profile means of particle extinction.
// The input is open when this starts, and the image that is current at the end is exported.
profilesPerMean = 10;
lidarRatio = 50; // sr
clearFrom = 8000; // m; clear air, where the background is fitted
clearTo = 15000;

// Only so that the macro also runs by itself, on the file or folder that is its argument.
if (nImages == 0) run("Open Lidar Data...", "path=[" + getArgument() + "]");

run("Preprocess Lidar Signal...", "average_profiles=" + profilesPerMean
  + " background=molecular-fit background_from=" + clearFrom + " background_to=" + clearTo);
run("Fernald Inversion...", "lidar_ratio=" + lidarRatio);

// An input with no result at all should be named as failed, not exported as NaN.
retrieved = 0;
for (row = 0; row < nResults; row++) {
  if (startsWith(getResultString("status", row), "ok")) retrieved++;
}
if (retrieved == 0) exit("No profile has a result: " + getResultString("status", 0));
