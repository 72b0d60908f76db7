/** Simulated signals with their truth, for learning the methods and for testing them. */
package lidarj.simulate;
