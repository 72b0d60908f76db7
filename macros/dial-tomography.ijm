// The experiment of Aksenov, Banakh, Efimova and Tikhomirova (1991): 600 rays from 30 nodes
// through 15 by 10 km of ozone with a depleted plume, on 40 cells. Then a denser, noisy flight.
// It prints the errors and draws truth beside reconstruction.
//   java -jar target/lidarj-batch.jar macros/dial-tomography.ijm [output folder]
output = getArgument();
if (output == "") output = "target/dial-tomography";
files = "rays=[" + output + "/flight.csv] prior=[" + output + "/prior.csv] ";

// The picture's layout in pixels, and its scale of absorption in 1e-5/m.
var panelWidth = 240, panelHeight = 160, gap = 12, caption = 38, lowest = 2.4, highest = 6.4;
var picture, reds, greens, blues;

setBatchMode(true);
newImage("tomography", "RGB white", 4 * (panelWidth + gap) + gap, 2 * (panelHeight + caption + gap) + 56, 1);
picture = getImageID();

experiment(0, "8 x 5 cells, 600 rays", "columns=8 rows=5 ", "nodes=30 fan=20");
experiment(1, "60 x 40 cells, 6000 noisy rays", "columns=60 rows=40 ", "nodes=100 fan=60 noise=0.005");
drawScale();
saveAs("PNG", output + "/tomography.png");
print("The picture is " + output + "/tomography.png");

function experiment(row, name, grid, flight) {
  run("Simulate DIAL Flight...", files + grid + flight);
  truth = getImageID();
  drawPanel(0, row, "Truth", name);
  labels = newArray("SIRT, 9 iterations", "Least squares", "Least squares, below the prior");
  options = newArray("method=sirt iterations=9", "method=least-squares", "bound=below-prior");
  for (m = 0; m < labels.length; m++) {
    run("DIAL Tomography...", files + grid + options[m]);
    errors = describeErrors(getImageID(), truth);
    print(name + ". " + labels[m] + ": " + errors);
    drawPanel(m + 1, row, labels[m], errors);
    close("flight absorption");
    close("flight coverage");
    close("flight data share");
  }
  close("flight truth");
}

function describeErrors(result, truth) {
  selectImage(truth);
  expected = cells();
  selectImage(result);
  found = cells();
  worst = 0;
  squares = 0;
  for (i = 0; i < found.length; i++) {
    error = 100 * abs(found[i] / expected[i] - 1);
    worst = maxOf(worst, error);
    squares += error * error;
  }
  return "rms " + d2s(sqrt(squares / found.length), 1) + " %, worst cell " + d2s(worst, 1) + " %";
}

function cells() {
  width = getWidth();
  values = newArray(width * getHeight());
  for (i = 0; i < values.length; i++) values[i] = getPixel(i % width, floor(i / width));
  return values;
}

// Draws the current field of absorption into the picture.
function drawPanel(column, row, title, subtitle) {
  getLut(reds, greens, blues);
  values = cells();
  width = getWidth();
  cellWidth = panelWidth / width;
  cellHeight = panelHeight / getHeight();
  left = gap + column * (panelWidth + gap);
  top = gap + caption + row * (panelHeight + caption + gap);
  selectImage(picture);
  for (i = 0; i < values.length; i++) {
    setShade((1e5 * values[i] - lowest) / (highest - lowest));
    fillRect(left + (i % width) * cellWidth, top + floor(i / width) * cellHeight, cellWidth, cellHeight);
  }
  write(title, left, top - 20, "bold");
  write(subtitle, left, top - 3, "");
}

function drawScale() {
  selectImage(picture);
  top = getHeight() - 44;
  for (x = 0; x < panelWidth; x++) {
    setShade(x / (panelWidth - 1));
    fillRect(gap + x, top, 1, 14);
  }
  write("" + lowest, gap, top + 32, "");
  write("" + highest, gap + panelWidth - 20, top + 32, "");
  write("Differential absorption in 1e-5/m. Each panel is 15 km wide and 10 km high, with the ground at the bottom.", 2 * gap + panelWidth, top + 16, "");
}

function setShade(share) {
  shade = round(255 * minOf(1, maxOf(0, share)));
  setColor(reds[shade], greens[shade], blues[shade]);
}

function write(text, x, y, style) {
  setFont("SansSerif", 13, style + " antialiased");
  setColor("black");
  drawString(text, x, y);
}
