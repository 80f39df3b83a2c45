package tandem.operators.income;

import tandem.econometrics.income.IncomeModel;
import tandem.econometrics.income.IncomeModel.Family;
import tandem.econometrics.income.Parameter;
import tandem.numerics.BadInputException;
import tandem.operators.Option;
import tandem.tables.Frequency;

/** What is estimated. */
record ModelOptions(
        @Option(value = "The persistence of the permanent component: a number, or free.", orElse = "1")
        Fixed rho,

        @Option(value = "The variance of the permanent shock: a number, or free.", orElse = "free")
        Fixed varPerm,

        @Option(value = "The variance of the transitory component: a number, or free.", orElse = "free")
        Fixed varTran,

        @Option(value = "The initial variance: a number, or free.", orElse = "free")
        Fixed varInit,

        @Option(value = "The standard model's moving-average coefficient: a number, or free.", orElse = "free")
        Fixed theta,

        @Option(value = "The persistence of the passing shock: a number, or free.", orElse = "free")
        Fixed rhoPassing,

        @Option(
                value = "The half-life of the passing shock, in place of rho_passing: a number, or free.",
                orElse = "free")
        Fixed halfLife,

        @Option(
                value = "The bonus share of the transitory variance: a number (0 for no bonus), or free.",
                orElse = "free")
        Fixed bonusShare,

        @Option(value = "Whether each year has its own permanent and transitory variance.", orElse = "false")
        boolean byYear,

        @Option(value = "Whether the permanent and transitory variances are linear in age.", orElse = "false")
        boolean byAge,

        @Option(value = "Whether all cohorts or windows share one initial variance.", orElse = "false")
        boolean commonInit,

        @Option(value = "Whether the initial component decays with rho. If not, it is a fixed effect.", orElse = "true")
        boolean initDecays,

        @Option(
                value = "The penalty on bends in the permanent variance by year. At 1e6, a year that is 0.001 off its"
                        + " neighbours' mean costs as much as a moment that misses by one standard error.",
                orElse = "0",
                min = 0,
                max = 1e15)
        double smoothness,

        @Option(
                value =
                        "The share of pay that comes a year late: one number, or from each year on, as 1971:0.095,1982:0.102.",
                orElse = "0")
        VacationPay vacationPay) {

    ModelOptions {
        if (!rhoPassing.isFree() && !halfLife.isFree()) {
            throw new BadInputException("Options rho_passing and half_life fix the same parameter. Set one of them.");
        }
        if (smoothness > 0 && !byYear) {
            throw new BadInputException("Option smoothness applies to variances by year. Add --set by_year=true.");
        }
    }

    IncomeModel model(Family family, Frequency frequency) {
        IncomeModel model = IncomeModel.of(family)
                .withSmoothness(smoothness)
                .withVacationPay(date -> vacationPay.in(frequency.year(date)));
        model = rho.applyTo(model, Parameter.RHO);
        model = varPerm.applyTo(model, Parameter.VAR_PERM);
        model = varTran.applyTo(model, Parameter.VAR_TRAN);
        model = varInit.applyTo(model, Parameter.VAR_INIT);
        model = theta.applyTo(model, Parameter.THETA);
        model = bonusShare.applyTo(model, Parameter.BONUS_SHARE);
        model = halfLife.isFree()
                ? rhoPassing.applyTo(model, Parameter.RHO_PASSING)
                : halfLife.applyTo(model, Parameter.HALF_LIFE);
        model = byYear ? model.varyingByDate() : model;
        model = byAge ? model.varyingByAge() : model;
        model = initDecays ? model : model.withFixedEffect();
        return commonInit ? model.withCommonInitialVariance() : model;
    }
}
