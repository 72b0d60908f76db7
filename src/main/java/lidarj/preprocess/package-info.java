/** The corrections that make a recorded signal fit for an inversion. */
package lidarj.preprocess;
