package org.isopleth.wps.method;

import org.isopleth.engine.diagnosis.Wording;
import org.isopleth.engine.field.Fitted;
import org.isopleth.engine.interpolation.LinearField;
import org.isopleth.wps.run.Run;

/** What the report says of a solved linear system. It is complete only once the field has been drawn. */
public final class LinearFindings {
    private LinearFindings() {}

    public static void report(Run run, Fitted fitted) {
        if (!(fitted instanceof LinearField field)) {
            return;
        }
        run.report().put("selection", field.selection());
        run.report().merge("coincident", field.merged());
        if (field.addedDiagonal() > 0) {
            run.report().put("addedDiagonal", field.addedDiagonal());
            run.report()
                    .warn(
                            "The covariance matrix was ill-conditioned, so " + Wording.number(field.addedDiagonal())
                                    + " of the field's variance was added to its diagonal. Allow the observations some error or a nugget, or choose a rougher model.");
        }
        if (field.trendSimplified()) {
            run.report()
                    .warn(
                            "The observations do not determine every term of the trend everywhere (they are too few, collinear, or alike in a covariate), so a simpler one was used there.");
        }
    }
}
