/** The inversions: a signal and a record of parameters in, a {@link lidarj.core.Retrieval} out. */
package lidarj.inversion;
