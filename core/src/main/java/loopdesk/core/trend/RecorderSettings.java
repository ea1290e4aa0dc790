package loopdesk.core.trend;

import loopdesk.core.db.BlockType;

/** How a loop is recorded and drawn. It is stored in the loop's file. */
public record RecorderSettings(long periodMillis, long windowMillis) {
  public static RecorderSettings defaults(BlockType type) {
    return new RecorderSettings(200, 300_000);
  }
}
