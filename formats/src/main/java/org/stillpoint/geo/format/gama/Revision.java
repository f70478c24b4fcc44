package org.stillpoint.geo.format.gama;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.field.Wording;

/** Which observations take part, by Gama's rules. It marks on each point what is observed of it. */
final class Revision {
    /** The kinds of which an observation takes part. */
    final Set<Kind> kinds = EnumSet.noneOf(Kind.class);

    private final GamaFile file;

    /** For each cluster and member, the axes on which it takes part: none if it is left out. */
    private final byte[][] axes;

    private final Set<String> passivePoints = new LinkedHashSet<>();
    private final List<String> passiveLines = new ArrayList<>();
    private final List<String> loneSets = new ArrayList<>();

    Revision(GamaFile file) {
        this.file = file;
        axes = new byte[file.clusters.size()][];
        for (int cluster = 0; cluster < axes.length; cluster++) {
            Supervision.checkpoint();
            List<Observation> members = file.clusters.get(cluster).members();
            axes[cluster] = new byte[members.size()];
            for (int member = 0; member < members.size(); member++) {
                axes[cluster][member] = (byte) usable(members.get(member));
            }
            dropLoneDirections(cluster);
            for (int member = 0; member < members.size(); member++) {
                mark(members.get(member), axes(cluster, member));
            }
        }
    }

    int axes(int cluster, int member) {
        return axes[cluster][member];
    }

    /** A vector or a coordinate keeps the components that its points have. */
    private int usable(Observation observation) {
        int wanted = observation.axes();
        int had = offered(observation, observation.from())
                & offered(observation, observation.to())
                & offered(observation, observation.extras().back());
        if (had != wanted) {
            passiveLines.add(String.valueOf(observation.line()));
        }
        return had == wanted || observation.kind().byAxis() ? had : 0;
    }

    /** A zenith angle also makes do with an x and y that are merely given. */
    private int offered(Observation observation, @Nullable GamaPoint point) {
        int wanted = observation.axes();
        if (point == null) {
            return wanted;
        }
        int had = wanted & (point.active | (observation.kind() == Kind.ZENITH ? point.given() & GamaPoint.PLAN : 0));
        if (had != wanted) {
            int lacking = wanted & ~had;
            passivePoints.add(
                    point.id + (point.active == 0 ? "" : lacking == GamaPoint.HEIGHT ? " (in z)" : " (in x and y)"));
        }
        return had;
    }

    /** Directions to a single target say nothing but the orientation of their set. */
    private void dropLoneDirections(int cluster) {
        List<Observation> members = file.clusters.get(cluster).members();
        GamaPoint target = null;
        for (int member = 0; member < members.size(); member++) {
            if (members.get(member).kind() == Kind.DIRECTION && axes(cluster, member) != 0) {
                if (target != null && !target.equals(members.get(member).to())) {
                    return;
                }
                target = members.get(member).to();
            }
        }
        if (target != null) {
            loneSets.add(String.valueOf(file.clusters.get(cluster).line()));
            for (int member = 0; member < members.size(); member++) {
                if (members.get(member).kind() == Kind.DIRECTION) {
                    axes[cluster][member] = 0;
                }
            }
        }
    }

    private void mark(Observation observation, int used) {
        if (used == 0) {
            return;
        }
        kinds.add(observation.kind());
        GamaPoint from = observation.from();
        GamaPoint back = observation.extras().back();
        observation.to().observed |= used;
        observation.to().sighted = true;
        if (from != null) {
            from.observed |= used;
            from.sighted |= observation.kind() == Kind.HEIGHT || observation.kind() == Kind.VECTOR;
        }
        if (back != null) {
            back.observed |= used;
            back.sighted = true;
        }
    }

    /** Whether every observation that takes part does so on just these axes. */
    boolean allOn(int wanted) {
        for (byte[] cluster : axes) {
            for (byte used : cluster) {
                if (used != 0 && used != wanted) {
                    return false;
                }
            }
        }
        return true;
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (!passivePoints.isEmpty()) {
            notes.add(file.name + ": these points are neither fixed nor adjusted: "
                    + Wording.list(List.copyOf(passivePoints))
                    + ". As in GNU Gama, what depends on them is left out of "
                    + Wording.count(passiveLines.size(), "observation") + ", in line "
                    + Wording.list(passiveLines.stream().distinct().toList())
                    + ". To use them, give each a <point> with fix or adj.");
        }
        if (!loneSets.isEmpty()) {
            notes.add(file.name + ": directions to a single target say nothing, and are left out of the <obs> in line "
                    + Wording.list(loneSets) + ".");
        }
        return notes;
    }
}
