// The normalised relative backscatter of a simulated micro-pulse lidar, with its tables as text.
//   java -jar target/lidarj-batch.jar macros/micro-pulse.ijm [output folder]
// An ARM file brings its own tables: open it, and run the command with no keys.
output = getArgument();
if (output == "") output = "target/micro-pulse";
File.makeDirectory(output);

// Pulses of 4 uJ, a sky of 0.2 MHz, and a counter with a dead time of 20 ns.
signal = "range_m,signal\n";
overlaps = "range_m,overlap\n";
afterpulses = "range_m,afterpulse\n";
for (range = 15; range < 30000; range += 30) {
	overlap = 1 - exp(-pow(range / 1500, 2));
	afterpulse = 0.05 * exp(-range / 4000);
	nrb = 0.5 * exp(-range / 3000);
	rate = nrb * 4 * overlap / pow(range / 1000, 2) + afterpulse + 0.2;
	signal += "" + row(range, rate / (1 + 0.02 * rate));
	overlaps += "" + row(range, overlap);
	afterpulses += "" + row(range, afterpulse);
}
factors = "rate_MHz,factor\n";
for (rate = 0; rate <= 10; rate += 0.5) factors += "" + row(rate, 1 / (1 - 0.02 * rate));
File.saveString(signal, output + "/signal.csv");
File.saveString(overlaps, output + "/overlap.csv");
File.saveString(afterpulses, output + "/afterpulse.csv");
File.saveString(factors, output + "/dead-time.csv");

run("Open Lidar Data...", "path=[" + output + "/signal.csv] wavelength=532");
run("Normalise MPL Signal...", "pulse_energy=4 dead_time=[" + output + "/dead-time.csv]"
	+ " afterpulse=[" + output + "/afterpulse.csv] overlap=[" + output + "/overlap.csv]");
run("Export Lidar Data...", "path=[" + output + "/nrb.nc]");
print("The NRB starts at " + d2s(getPixel(0, getHeight() - 1), 3) + " counts km2/(us uJ)");

function row(argument, value) {
	return "" + argument + "," + d2s(value, -8) + "\n";
}
