package loopdesk.core.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.tuning.clean.Cleaning;
import loopdesk.core.tuning.clean.Plateaus;
import loopdesk.core.tuning.fit.Pieces;
import loopdesk.core.tuning.segment.Stimulus;
import loopdesk.core.tuning.segment.Stretch;
import loopdesk.core.tuning.segment.Stretches;
import loopdesk.core.tuning.signal.Columns;
import loopdesk.core.tuning.signal.Remark;
import loopdesk.core.tuning.signal.Series;

/** A recording after the first two steps: cleaned, and cut down to the stretches worth fitting. */
record Selection(
    List<Series> stretches,
    List<Evidence.Period> periods,
    Stimulus stimulus,
    List<Remark> remarks) {
  private static final Texts TEXT = Texts.of("tuning");

  /**
   * Gives at least one stretch.
   *
   * @throws InputException if none is fit to identify from
   */
  static Selection of(Recording recording) {
    Cleaning clean = Cleaning.of(recording.series());
    Series all = clean.series();
    long measured =
        Arrays.stream(all.measured()).filter(i -> Double.isFinite(all.input()[i])).count();
    if (measured < Cleaning.MIN_SAMPLES) {
      throw new InputException(TEXT.get("fit.few", measured, Cleaning.MIN_SAMPLES));
    }
    if (all.step() == 0) {
      throw new InputException(TEXT.get("fit.noTime"));
    }
    Stimulus stimulus = Stimulus.of(all);
    if (stimulus.source() == Stimulus.Source.NONE) {
      throw new InputException(
          TEXT.get(all.setpoint().length > 0 ? "fit.unexcited" : "fit.unexcitedUnseen"));
    }
    List<Stretch> found = Stretches.of(clean, stimulus);
    if (found.isEmpty()) {
      throw whyNothing(clean);
    }

    List<Remark> remarks = new ArrayList<>(clean.remarks());
    List<Stretch> usable = new ArrayList<>();
    List<Series> cuts = new ArrayList<>();
    List<InputException> objections = new ArrayList<>();
    for (Stretch stretch : found) {
      boolean first = stretch.from() == clean.parts().get(0).from();
      Series cut =
          all.slice(stretch.from(), stretch.to())
              .withInputBefore(first ? all.inputBefore() : Double.NaN);
      List<Remark> plateaus = Plateaus.blank(cut.output());
      objection(cut)
          .ifPresentOrElse(
              objections::add,
              () -> {
                usable.add(stretch);
                cuts.add(cut);
                remarks.addAll(plateaus);
              });
    }
    if (usable.isEmpty()) {
      throw objections.get(0);
    }
    double[] time = all.time();
    List<Evidence.Period> periods =
        usable.stream()
            .map(one -> new Evidence.Period(time[one.from()], time[one.to() - 1], one.clarity()))
            .toList();
    String from = Numbers.showSeconds(periods.get(0).from() - time[0]);
    String to = Numbers.showSeconds(periods.get(0).to() - time[0]);
    if (usable.size() > 1
        || clean.parts().stream().noneMatch(part -> part.size() == usable.get(0).size())) {
      remarks.add(Remark.of(Remark.Topic.STRETCHES, usable.size(), from, to));
    } else if (clean.parts().size() > 1) {
      remarks.add(Remark.of(Remark.Topic.GAP, from, to));
    }
    return new Selection(cuts, periods, stimulus, remarks.stream().distinct().toList());
  }

  private static InputException whyNothing(Cleaning clean) {
    Series all = clean.series();
    if (Columns.range(all.input()) > 0) {
      return new InputException(TEXT.get("fit.movedInGap"));
    }
    return unmoved(all.slice(clean.parts().get(0).from(), all.size()));
  }

  /**
   * An output that goes its way under a constant input is most likely answering an earlier step.
   */
  private static InputException unmoved(Series series) {
    double[] output = series.output();
    int tenth = output.length / 10 + 1;
    double way =
        Columns.median(Arrays.copyOfRange(output, output.length - tenth, output.length))
            - Columns.median(Arrays.copyOf(output, tenth));
    boolean answers =
        Double.isNaN(series.inputBefore())
            && Math.abs(way) > Math.max(0.5 * Columns.range(output), 10 * Columns.noise(output));
    return answers
        ? new StartUnknownException(TEXT.get("fit.noInputBefore", series.input()[0]))
        : new InputException(TEXT.get("fit.noInput", series.input()[0]));
  }

  private static Optional<InputException> objection(Series stretch) {
    int measured = stretch.measured().length;
    if (measured < Cleaning.MIN_SAMPLES) {
      return refusal("fit.few", measured, Cleaning.MIN_SAMPLES);
    }
    Pieces data = Pieces.asRecorded(stretch);
    if (data.step() == 0) {
      return refusal("fit.noTime");
    }
    if (data.inputRange() <= 1e-9 * Math.abs(stretch.restingInput())) {
      return Optional.of(unmoved(stretch));
    }
    if (data.outputRange() == 0) {
      return refusal("fit.noOutput");
    }
    if (DoubleStream.of(data.inputRange(), data.outputRange(), data.step(), data.end())
        .anyMatch(size -> !(size > 1e-20 && size < 1e20))) {
      return refusal("fit.magnitude");
    }
    double firstMove = data.lead().firstMove(0.2);
    return Arrays.stream(data.lead().time()).filter(t -> t > firstMove).count() < 4
        ? refusal("fit.late")
        : Optional.empty();
  }

  private static Optional<InputException> refusal(String key, Object... figures) {
    return Optional.of(new InputException(TEXT.get(key, figures)));
  }
}
