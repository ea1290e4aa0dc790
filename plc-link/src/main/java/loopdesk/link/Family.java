package loopdesk.link;

import java.util.stream.Stream;
import loopdesk.core.base.Texts;
import loopdesk.core.plc.Area;
import loopdesk.core.plc.CpuIdentity;
import loopdesk.core.plc.Fault;
import loopdesk.core.plc.Reading;
import loopdesk.core.plc.Span;

/** The kind of module, by its order number. The same refusal has other causes on each. */
enum Family {
  /** With the CPUs of ET 200S, pro and X. */
  S7_300("S7-300", "6(ES7|AG1)(31|15[14]|147).*"),
  S7_400("S7-400", "6(ES7|AG1)41.*"),
  S7_1200("S7-1200", "6(ES7|AG1)21.*"),
  /** With the software controllers. */
  S7_1500("S7-1500", "6(ES7|AG1)(51|67[27]).*"),
  CP_300("S7-300", "6GK734.*"),
  CP_400("S7-400", "6GK744.*"),
  UNKNOWN("", ".*");

  private static final Texts TEXT = Texts.of("link");

  private final String label;
  private final String orderNumbers;

  Family(String label, String orderNumbers) {
    this.label = label;
    this.orderNumbers = orderNumbers;
  }

  static Family of(CpuIdentity module) {
    String order = module.orderCode().replaceAll("\\s", "");
    return Stream.of(values())
        .filter(family -> order.matches(family.orderNumbers))
        .findFirst()
        .orElse(UNKNOWN);
  }

  String label() {
    return label;
  }

  /** Whether it is a communications processor, which answers in its own slot too. */
  boolean isCp() {
    return this == CP_300 || this == CP_400;
  }

  /** Whether its DBs may be optimised, and PUT/GET has to be permitted. */
  boolean isTia() {
    return this == S7_1200 || this == S7_1500;
  }

  /** The same refusal, with the cause that is likely on this family. */
  Reading.Bad explain(Reading.Bad bad, Span span) {
    Fault fault = bad.fault();
    if (fault == Fault.PUT_GET_OFF && (this == S7_300 || this == S7_400)) {
      return new Reading.Bad(fault, TEXT.get("noAccess", label));
    }
    if (fault == Fault.OUT_OF_RANGE && span.area() == Area.PERIPHERAL) {
      return new Reading.Bad(fault, TEXT.get("noModule", span.offset()));
    }
    if (fault == Fault.OUT_OF_RANGE && span.area() == Area.DB && isTia()) {
      return new Reading.Bad(fault, TEXT.get("optimised", span.db(), span.end() - 1, label));
    }
    if (fault == Fault.NO_SUCH_DB && isTia()) {
      return new Reading.Bad(fault, bad.reason() + " " + TEXT.get("orOptimised", label));
    }
    return bad;
  }
}
