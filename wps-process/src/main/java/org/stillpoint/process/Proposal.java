package org.stillpoint.process;

import java.util.List;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.analysis.InspectAnalysis;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.survey.Survey.Kind;

/**
 * The process that suits a survey.
 *
 * @param why one sentence
 * @param others those that take it too
 */
public record Proposal(Recipe recipe, String why, List<Recipe> others) {
    /** Refuses a single epoch that leaves nothing to adjust. */
    static Proposal of(Survey survey, boolean site) {
        int epochs = survey.epochs().count();
        Kind kind = survey.kind();
        String held = "The files hold " + Wording.count(epochs, "epoch");
        if (Recipes.PLAN.kinds().contains(kind)) {
            return of(
                    survey,
                    Recipes.PLAN,
                    "The lines have no measurements yet, so this shows what the network could detect.");
        } else if (site) {
            return of(survey, Recipes.SERIES, "One file is a site, so its history goes on with whatever is new.");
        } else if (epochs == 1 && Recipes.ADJUST.kinds().contains(kind)) {
            return of(survey, Recipes.ADJUST, held + ", so it can be adjusted and checked, but not yet compared.");
        } else if (epochs == 1) {
            throw new BadInputException(
                    Sorting.OBSERVATIONS,
                    "The files hold one epoch of " + survey.dataset().content()
                            + ", and a movement takes two. Add another epoch's file, or say which column holds the dates.");
        } else if (epochs > 2 || !survey.dataset().conditions().quantities().isEmpty()) {
            return of(survey, Recipes.SERIES, held + ", so each point can be followed through time.");
        } else if (fits(survey, Recipes.SPLIT_BASE)) {
            return of(
                    survey,
                    Recipes.SPLIT_BASE,
                    held + " and two groups of reference points, which are tested against each other.");
        } else if (kind == Kind.BASELINES) {
            return of(survey, Recipes.GNSS, held + " of GNSS baselines, which give movements in three dimensions.");
        } else if (kind == Kind.READINGS) {
            return fits(survey, Recipes.HYDROSTATIC)
                    ? of(survey, Recipes.HYDROSTATIC, held + " of liquid levels, which give settlements and tilt.")
                    : of(
                            survey,
                            Recipes.SERIES,
                            held
                                    + " of liquid levels but no places of the sensors, so they give settlements and no tilt.");
        }
        return of(survey, Recipes.DISPLACEMENTS, held + ", so comparing them shows which points moved.");
    }

    private static Proposal of(Survey survey, Recipe recipe, String why) {
        return new Proposal(
                recipe,
                why,
                Recipes.ALL.stream()
                        .filter(other -> !other.equals(recipe) && fits(survey, other))
                        .toList());
    }

    private static boolean fits(Survey survey, Recipe recipe) {
        return recipe.kinds().contains(survey.kind())
                && (recipe.equals(Recipes.ADJUST) || survey.epochs().count() > 1)
                && (!recipe.requires(Layer.POINTS)
                        || (survey.dataset().points() != null
                                && (recipe.equals(Recipes.SPLIT_BASE)
                                        ? InspectAnalysis.hasTwoBases(survey)
                                        : survey.positions().any())))
                && (recipe.equals(Recipes.SERIES)
                        || survey.dataset().conditions().quantities().isEmpty());
    }
}
