// The numerical experiment of Vlasov, Zubkov and Shamaev (1994): five media, each inverted by plain
// Klett, by their modified algorithm with the spreading of homogeneous water, and self-consistently.
//   java -jar target/lidarj-batch.jar macros/ocean-experiment.ijm ["height spreading"]
// It prints the largest error in percent: in any bin with the true boundary value, and in the upper
// 84 % of the path with the estimated one.
var height = 100, spreading = 60;
var index = 1.33, absorption = 0.03, bins = 240, width = 0.25;

settings = split(getArgument(), " ,");
if (settings.length > 0) height = parseFloat(settings[0]);
if (settings.length > 1) spreading = parseFloat(settings[1]);

media = newArray("homogeneous", "linear", "exponential", "harmonic", "lorentz");
table = "medium,boundary,klett,modified,self-consistent";
for (m = 0; m < media.length; m++) {
	truth = simulate(media[m]);
	signal = getImageID();
	models = newArray("none", "homogeneous scattering=" + background(media[m]), "self-consistent");
	known = media[m] + ",true";
	estimated = media[m] + ",estimated";
	boundary = " boundary_extinction=" + d2s(truth[bins - 1], 9);
	for (i = 0; i < models.length; i++) {
		known += "," + worstError(signal, "model=" + models[i] + boundary, truth, bins);
		estimated += "," + worstError(signal, "model=" + models[i], truth, floor(0.84 * bins));
	}
	table += "\n" + known + "\n" + estimated;
	selectImage(signal);
	close();
}
print(table);

// The paper's sigma 0 in 1/m.
function background(medium) {
	if (medium == "lorentz") return 0.15;
	return 0.3;
}

function scattering(medium, r) {
	shape = 1;
	if (medium == "linear") shape = 1 - r / 120;
	if (medium == "exponential") shape = exp(-r / 80);
	if (medium == "harmonic") shape = 1 + 0.5 * sin(2 * PI * r / 50);
	if (medium == "lorentz") shape = 1 + 5 / (1 + pow((r - 40) / 7.5, 2));
	return background(medium) * shape;
}

// Opens the signal of the paper's equation 5, and returns the mean extinction of each bin.
function simulate(medium) {
	newImage(medium, "32-bit black", 1, bins, 1);
	truth = newArray(bins);
	steps = 16;
	step = width / steps;
	opticalDepth = 0;
	total = 0;
	moment = 0;
	secondMoment = 0;
	for (bin = 0; bin < bins; bin++) {
		power = 0;
		for (i = 0; i < steps; i++) {
			r = bin * width + (i + 0.5) * step;
			sigma = scattering(medium, r);
			alpha = sigma + absorption;
			widening = r * r * total - 2 * r * moment + secondMoment + sigma * pow(step, 3) / 24;
			functional = 1 + pow(spreading / (index * height + r), 2) * widening;
			power += alpha * exp(-2 * opticalDepth - alpha * step) / functional;
			truth[bin] += alpha / steps;
			opticalDepth += alpha * step;
			total += sigma * step;
			moment += sigma * step * r;
			secondMoment += sigma * step * (r * r + step * step / 12);
		}
		setPixel(0, bins - 1 - bin, 1e12 * power / pow(index * height + (bin + 0.5) * width, 2));
	}
	run("Set Lidar Geometry...", "bin_width=" + width);
	return truth;
}

function worstError(signal, options, truth, upperBins) {
	selectImage(signal);
	run("Ocean Inversion...", "height=" + height + " spreading=" + spreading + " " + options);
	worst = 0;
	for (bin = 0; bin < upperBins; bin++) {
		worst = maxOf(worst, abs(getPixel(0, bins - 1 - bin) / truth[bin] - 1));
	}
	close();
	return d2s(100 * worst, 2);
}
