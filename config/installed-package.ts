const PACKAGE_FOLDER = /^(?:.*[\\/])?node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/s;

/** The innermost installed package that a path lies in, under the name by which it is imported. */
export function packageAt(file: string): { name: string; folder: string } | undefined {
  const match = PACKAGE_FOLDER.exec(file);
  return match ? { name: match[1]!.replace('\\', '/'), folder: match[0] } : undefined;
}
