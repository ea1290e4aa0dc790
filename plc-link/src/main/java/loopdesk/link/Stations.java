package loopdesk.link;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import loopdesk.core.base.Texts;
import loopdesk.core.plc.CpuIdentity;

/** Tells one station from another, as far as their CPUs let that be done. */
final class Stations {
  /** Not the firmware, which is updated in place. */
  private static final List<Function<CpuIdentity, String>> MARKS =
      List.of(CpuIdentity::stationName, CpuIdentity::serialNumber, CpuIdentity::orderCode);

  private Stations() {}

  /** Whether something that both give is different. */
  static boolean differ(CpuIdentity before, CpuIdentity now) {
    return MARKS.stream()
        .anyMatch(
            mark ->
                !mark.apply(before).isEmpty()
                    && !mark.apply(now).isEmpty()
                    && !mark.apply(before).equals(mark.apply(now)));
  }

  /** Whether something that was given before is not given now. */
  static boolean withholds(CpuIdentity before, CpuIdentity now) {
    return MARKS.stream()
        .anyMatch(mark -> !mark.apply(before).isEmpty() && mark.apply(now).isEmpty());
  }

  /** Such as {@code Boiler 2 (6ES7 315-2EH14-0AB0, serial number S C-X4U4)}. */
  static String describe(CpuIdentity cpu) {
    String serial =
        cpu.serialNumber().isEmpty() ? "" : Texts.of("link").get("serial", cpu.serialNumber());
    String details =
        Stream.of(cpu.orderCode(), serial)
            .filter(text -> !text.isEmpty())
            .collect(Collectors.joining(", "));
    return cpu.stationName().isEmpty() || details.isEmpty()
        ? cpu.stationName() + details
        : cpu.stationName() + " (" + details + ")";
  }
}
