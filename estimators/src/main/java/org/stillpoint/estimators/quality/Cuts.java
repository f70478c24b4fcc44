package org.stillpoint.estimators.quality;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.stillpoint.estimators.network.Incidence;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.estimators.network.SpanningForest;

/**
 * Which lines can't be told apart by any test, because every loop through one of them runs through the others too.
 *
 * <p>Each line outside a spanning tree gets a random word, and each tree line the XOR of the words of the loops through
 * it. Equal words then mean equal sets of loops.
 */
public final class Cuts {
    private final int[] sets;

    public Cuts(Network network, BitSet held) {
        long[] words = words(network, new SpanningForest(network, held));
        // The words are random, so their low bits serve as a hash. A slot holds the first line of a word, plus one.
        int[] slots = new int[Integer.highestOneBit(Math.max(1, words.length)) * 4];
        sets = new int[words.length];
        for (int line = 0; line < words.length; line++) {
            int slot = (int) words[line] & (slots.length - 1);
            while (slots[slot] != 0 && words[slots[slot] - 1] != words[line]) {
                slot = (slot + 1) & (slots.length - 1);
            }
            if (slots[slot] == 0) {
                slots[slot] = line + 1;
            } else if (words[line] != 0) {
                sets[line] = slots[slot];
                sets[slots[slot] - 1] = slots[slot];
            }
        }
        int count = 0;
        for (int line = 0; line < sets.length; line++) {
            sets[line] = sets[line] == 0 ? 0 : sets[line] == line + 1 ? ++count : sets[sets[line] - 1];
        }
    }

    private static long[] words(Network network, SpanningForest forest) {
        Incidence incidence = forest.incidence();
        int[] order = forest.order();
        BitSet inTree = new BitSet();
        Arrays.stream(order)
                .map(forest::parentLine)
                .filter(line -> line != SpanningForest.NO_LINE)
                .forEach(inTree::set);
        SplittableRandom random = new SplittableRandom(1);
        long[] words = new long[network.lines()];
        long[] atPoint = new long[incidence.ground() + 1];
        for (int line = inTree.nextClearBit(0); line < words.length; line = inTree.nextClearBit(line + 1)) {
            words[line] = random.nextLong();
            atPoint[network.to(line)] ^= words[line];
            atPoint[incidence.otherEnd(line, network.to(line))] ^= words[line];
        }
        for (int k = order.length - 1; k >= 0; k--) {
            int line = forest.parentLine(order[k]);
            if (line != SpanningForest.NO_LINE) {
                words[line] = atPoint[order[k]];
                atPoint[incidence.otherEnd(line, order[k])] ^= words[line];
            }
        }
        return words;
    }

    /** The number, from 1, of the set of inseparable lines that a line is in; 0 if it is in none. */
    public int set(int line) {
        return sets[line];
    }

    /** A line and those that it can't be told from. */
    public int[] with(int line) {
        return sets[line] == 0
                ? new int[] {line}
                : IntStream.range(0, sets.length)
                        .filter(other -> sets[other] == sets[line])
                        .toArray();
    }

    /** Labels the points so that two have the same label if lines that pass the test join them. */
    public static int[] pieces(Network network, IntPredicate usable) {
        int[] parent = IntStream.range(0, network.ids().size()).toArray();
        IntUnaryOperator root = point -> {
            int at = point;
            while (parent[at] != at) {
                parent[at] = parent[parent[at]];
                at = parent[at];
            }
            return at;
        };
        IntStream.range(0, network.lines())
                .filter(line -> usable.test(line) && network.from(line) != Network.GROUND)
                .forEach(line -> parent[root.applyAsInt(network.from(line))] = root.applyAsInt(network.to(line)));
        return IntStream.range(0, parent.length).map(root).toArray();
    }
}
