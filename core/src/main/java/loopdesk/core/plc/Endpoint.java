package loopdesk.core.plc;

import java.net.URL;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;

/** How to reach a real CPU. It holds no password, so it may be saved. */
public record Endpoint(String host, int port, int rack, int slot, Resource resource) {
  public static final int DEFAULT_PORT = 102;
  public static final int DEFAULT_RACK = 0;
  public static final int DEFAULT_SLOT = 2;
  private static final Texts TEXT = Texts.of("plc");
  private static final Pattern URL = Pattern.compile("(?i)s7://([^:/]*)(?::(\\d{1,9}))?/?");

  /** The kind of connection resource to take. OP leaves the PG's free for STEP 7. */
  public enum Resource {
    PG,
    OP,
    BASIC
  }

  public Endpoint {
    if (host == null || !host.matches("[\\w.-]{1,253}")) {
      throw new InputException(TEXT.get("endpoint.host", Numbers.quote(host == null ? "" : host)));
    }
    require("endpoint.port", port, 1, 65535);
    require("endpoint.rack", rack, 0, 7);
    require("endpoint.slot", slot, 0, 31);
    resource = Objects.requireNonNullElse(resource, Resource.OP);
  }

  public static boolean isUrl(String text) {
    return text.regionMatches(true, 0, "s7://", 0, 5);
  }

  /** Reads {@code s7://HOST[:PORT]}. */
  public static Endpoint parse(String url, int rack, int slot, Resource resource) {
    Matcher match = URL.matcher(url.strip());
    if (!match.matches()) {
      throw new InputException(TEXT.get("endpoint.url", Numbers.quote(url)));
    }
    return new Endpoint(
        match.group(1),
        match.group(2) == null ? DEFAULT_PORT : Integer.parseInt(match.group(2)),
        rack,
        slot,
        resource);
  }

  private static void require(String key, int value, int min, int max) {
    if (value < min || value > max) {
      throw new InputException(TEXT.get(key, value, min, max));
    }
  }

  /** Names the CPU: two endpoints that differ only in their resource give the same text. */
  @Override
  public String toString() {
    return host + (port == DEFAULT_PORT ? "" : ":" + port) + " (" + rack + "/" + slot + ")";
  }
}
