// GlobalFonts with the results of @napi-rs/canvas's: a key for each font, and no error for a bad file.
import { GlobalFonts as Throwing, fontFilesUnder, registerWithKey, removeWhere } from '../canvas2d/peers/global-fonts';

function readableFontFiles(folder: string): string[] {
  try {
    return fontFilesUnder(folder);
  } catch {
    return [];
  }
}

const differences = {
  register: registerWithKey,
  registerFromPath: registerWithKey,
  /** Registers the font files in a folder and those inside it, hidden ones aside, and returns how many were sound. */
  loadFontsFromDir(folder: string): number {
    return readableFontFiles(folder).filter((file) => registerWithKey(file)).length;
  },
  /** Removes every font that was registered, in any way, and returns the number of files. */
  removeAll(): number {
    return removeWhere(() => true);
  },
};

/** The type of `GlobalFonts`. */
export type IGlobalFonts = Omit<typeof Throwing, keyof typeof differences> & typeof differences;

/** From @napi-rs/canvas. A font that cannot be registered gives null; `registerFont` throws the reason. */
export const GlobalFonts: IGlobalFonts = Object.assign(
  // A spread would read `families`, and so load the fonts.
  Object.create(Object.prototype, Object.getOwnPropertyDescriptors(Throwing)),
  differences,
);
