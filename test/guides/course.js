import { join } from 'node:path';
import { build, makeFolder } from '../support/cli.js';
import { readerOf } from '../../src/core/pack/read-snapshot.ts';
import { findPayloads } from '../../src/core/pack/find-payloads.ts';
import { elementsOf } from '../../src/format/documents/rich-text.ts';
import { readFileSync } from 'node:fs';

export const ROUTES = `from models import User


@app.route("/login")
def login(name, word):
    user = User(name)
    if not user.check_password(word):
        return "no"
    next_page = "/home"
    return next_page


def logout():
    # region farewell
    print("bye")
    # endregion
    return None
`;

export const MODELS = `class User:
    def __init__(self, name):
        self.name = name

    def check_password(self, word):
        return word == self.name


class Admin(User):
    def check_password(self, word):
        return False
`;

export const APP = {
  'app/routes.py': ROUTES,
  'app/models.py': MODELS,
  'app/deploy.yaml': 'kind: Pod\nspec:\n  containers:\n    - name: web\n  restart: never\n',
};

/** Builds `app` with the guide in `lessons`, from the folder that holds both. */
export async function buildCourse(files, args = [], options = {}) {
  const folder = makeFolder({ ...APP, ...files });
  const built = await build(join(folder, 'app'), ['--guide', 'lessons', ...args], {
    cwd: folder,
    ...options,
  });
  return { ...built, folder, messages: built.report.warnings.map(({ message }) => message) };
}

export const readerAt = (output) => readerOf(findPayloads(readFileSync(output), output).payloads);

/** The elements of each chapter, in reading order. */
export async function chaptersOf(output) {
  const reader = await readerAt(output);
  const chapters = reader.index.chapters.map(async (chapter, position) => {
    const passages = await reader.passages(position);
    const elements = passages.flatMap(({ text }) => elementsOf(text));
    return {
      ...chapter,
      passages,
      elements,
      listings: elements.flatMap(({ listing }) => listing ?? []),
      pointers: elements.filter(({ role, link }) => role === 'pointer' && link).map(({ link }) => link),
    };
  });
  return Promise.all(chapters);
}
