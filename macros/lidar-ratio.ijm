// Two ways to do without an assumed lidar ratio, on simulated aerosol of 50 sr.
run("Simulate Lidar Data...", "scene=aerosol profiles=1 noise=0");

// A sun photometer measures the column's optical depth. Here the truth stands in for it.
selectImage("aerosol truth");
getRawStatistics(bins, mean);
depth = mean * 15000;
selectImage("aerosol");
run("Fernald Inversion...", "optical_depth=" + depth);
print("From the photometer: " + d2s(getResult("lidar_ratio", 0), 0) + " sr");

// A Raman channel gives the ratio at each height.
run("Raman Backscatter...", "elastic=aerosol raman=[aerosol raman]");
selectImage("aerosol");
run("Fernald Inversion...", "lidar_ratio_profile=[aerosol lidar ratio]");
print("With the Raman ratios: an optical depth of " + d2s(getResult("optical_depth", 0), 2));
