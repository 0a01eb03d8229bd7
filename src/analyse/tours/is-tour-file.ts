const TOUR_FILE =
  /^(?:(?:\.tours|\.vscode\/tours|\.github\/tours)\/.*\.(?:tour|json)|(?:\.vscode\/)?main\.tour|\.tour)$/;

/** Says whether a tree path is one where VS Code's CodeTour looks for a tour. */
export function isTourFile(path: string): boolean {
  return TOUR_FILE.test(path);
}
