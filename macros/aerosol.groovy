// LidarJ from Groovy: through the Java API, and through a SciJava command.
// Open it in Fiji's script editor, and choose sample-data/aerosol-532.csv.
#@ File (label = "Lidar file") input
#@ File (label = "Output folder", style = "directory") output
#@ CommandService commands

import lidarj.core.Warnings
import lidarj.imagej.LidarImages
import lidarj.inversion.Fernald
import lidarj.plot.Quicklook

// What the menu would write to the Log goes to the first closure.
signal = Warnings.to({ println "Warning: $it" }, { LidarImages.open(input.toPath()) })

aerosol = Fernald.invert(signal, Fernald.Parameters.DEFAULTS.withLidarRatio(50))
println "Java API: optical depth ${aerosol.table().number('optical_depth', 0)}, ${aerosol.table().status(0)}"
LidarImages.save(aerosol.image(), new File(output, "extinction.tif").toPath())
new File(output, "extinction.png").withOutputStream { Quicklook.of(aerosol.image()).draw().writePng(it) }

// A command takes the macro's keys in camel case. With false, it opens no window.
fernald = commands.commands.find { it.label == "Fernald Inversion..." }
made = commands.run(fernald, false, "image", LidarImages.wrap("signal", signal), "lidarRatio", 50).get()
println "Command: optical depth ${made.getOutput('table').getValue('optical_depth', 0)}"
