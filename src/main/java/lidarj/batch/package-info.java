/**
 * Works through a folder unattended: which inputs there are, which shard each belongs to, and which
 * are done. What is done with an input is the caller's affair.
 */
package lidarj.batch;
