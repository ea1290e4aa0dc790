package loopdesk.core.plc;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;

/** Tells one station from another, as far as their CPUs let that be done. */
@Internal
public final class Stations {
  /** Not the firmware, which is updated in place. */
  private static final List<Function<CpuIdentity, String>> MARKS =
      List.of(CpuIdentity::stationName, CpuIdentity::serialNumber, CpuIdentity::orderCode);

  private Stations() {}

  /** Whether something that both give is different. */
  public static boolean differ(CpuIdentity before, CpuIdentity now) {
    return MARKS.stream()
        .anyMatch(
            mark ->
                !mark.apply(before).isEmpty()
                    && !mark.apply(now).isEmpty()
                    && !mark.apply(before).equals(mark.apply(now)));
  }

  /** Whether something that was given before is not given now. */
  public static boolean withholds(CpuIdentity before, CpuIdentity now) {
    return MARKS.stream()
        .anyMatch(mark -> !mark.apply(before).isEmpty() && mark.apply(now).isEmpty());
  }

  /** Whether it gives anything by which it could be told from another of its model. */
  public static boolean isKnown(CpuIdentity cpu) {
    return !cpu.stationName().isEmpty() || !cpu.serialNumber().isEmpty();
  }

  /** As {@link Json#tree} wrote it. What is missing is empty. */
  public static CpuIdentity fromJson(JsonNode node) {
    return new CpuIdentity(
        node.path("moduleType").asText(),
        node.path("orderCode").asText(),
        node.path("firmware").asText(),
        node.path("stationName").asText(),
        node.path("serialNumber").asText());
  }

  /** Such as {@code Boiler 2 (6ES7 315-2EH14-0AB0, serial number S C-X4U4)}. */
  public static String describe(CpuIdentity cpu) {
    String serial =
        cpu.serialNumber().isEmpty() ? "" : Texts.of("plc").get("serial", cpu.serialNumber());
    String details =
        Stream.of(cpu.orderCode(), serial)
            .filter(text -> !text.isEmpty())
            .collect(Collectors.joining(", "));
    return cpu.stationName().isEmpty() || details.isEmpty()
        ? cpu.stationName() + details
        : cpu.stationName() + " (" + details + ")";
  }
}
