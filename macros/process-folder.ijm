// Process Lidar Folder... from a shell. The argument holds its keys:
//   java -jar target/lidarj-batch.jar macros/process-folder.ijm \
//     "input=raw output=extinction macro=macros/per-file.ijm"
run("Process Lidar Folder...", getArgument());
