package org.stillpoint.geo.quality;

import java.util.BitSet;
import java.util.function.Supplier;
import org.stillpoint.estimators.problem.Solution;
import org.stillpoint.estimators.sight.SightNetwork;

/**
 * One epoch of sights after quality control.
 *
 * @param used what the results rest on
 * @param clean the same without the sights that may hold a blunder
 * @param blundered whether a blunder was found and left in
 * @param unchecked the points that some unchecked sight, read only once, could displace
 */
public record CheckedSights(String label, Solved used, Supplier<Solved> clean, boolean blundered, BitSet unchecked) {
    /** A network with its solution. */
    public record Solved(SightNetwork network, Solution solution) {}
}
