package loopdesk.core.tuning;

import java.util.List;

/** The four numbers of a model. */
enum Parameter {
  GAIN,
  LAG1,
  LAG2,
  DEAD_TIME;

  double of(ProcessModel model) {
    return switch (this) {
      case GAIN -> model.gain();
      case LAG1 -> model.lag1();
      case LAG2 -> model.lag2();
      case DEAD_TIME -> model.deadTime();
    };
  }

  ProcessModel set(ProcessModel model, double value) {
    return new ProcessModel(
        this == GAIN ? value : model.gain(),
        this == LAG1 ? value : model.lag1(),
        this == LAG2 ? value : model.lag2(),
        this == DEAD_TIME ? value : model.deadTime(),
        model.integrating());
  }

  /** Those that a structure has. */
  static List<Parameter> of(ModelKind kind) {
    return kind == ModelKind.SOPDT ? List.of(values()) : List.of(GAIN, LAG1, DEAD_TIME);
  }
}
