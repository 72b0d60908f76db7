/**
 * Readers, which know a format by its content, and writers. Start at {@link lidarj.io.LidarFiles},
 * {@link lidarj.io.Exports} and {@link lidarj.io.Soundings}.
 */
package lidarj.io;
