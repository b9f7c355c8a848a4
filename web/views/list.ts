import type { ComponentType } from "preact";
import { lazy } from "../components/lazy.tsx";
import { Overview } from "./overview/index.tsx";

export interface Page {
  /** Part of the address, so never change one. */
  id: string;
  title: string;
  /** The first word or two of the title, for a narrow screen. */
  short?: string;
  /** It does not show the chosen run, so nothing about that run is flagged on it. */
  standsApart?: boolean;
  worksWithoutData?: boolean;
  Component: ComponentType;
}

/** The views, under the question that each answers. A question opens on its first. */
export const questions: { question: string; pages: Page[] }[] = [
  {
    question: "What’s ahead?",
    pages: [
      { id: "overview", title: "Overview", Component: Overview },
      { id: "ages", title: "Ages", Component: lazy(() => import("./ages/index.tsx")) },
      { id: "why", title: "Why it changes", short: "Why", Component: lazy(() => import("./why/index.tsx")) },
      { id: "map", title: "Map", Component: lazy(() => import("./map/index.tsx")) },
      { id: "compare", title: "Compare", Component: lazy(() => import("./compare/index.tsx")) },
    ],
  },
  {
    question: "What to plan for?",
    pages: [
      {
        id: "planning",
        title: "Homes and schools",
        short: "Homes",
        Component: lazy(() => import("./planning/index.tsx")),
      },
      { id: "what-if", title: "What if", Component: lazy(() => import("./what_if/index.tsx")) },
      { id: "town", title: "Check a town", Component: lazy(() => import("./town/index.tsx")) },
      {
        id: "brief",
        title: "Brief to print",
        short: "Brief",
        Component: lazy(() => import("./brief/index.tsx")),
      },
    ],
  },
  {
    question: "Can I trust it?",
    pages: [
      {
        id: "accuracy",
        title: "Accuracy",
        standsApart: true,
        Component: lazy(() => import("./accuracy/index.tsx")),
      },
      { id: "method", title: "Data and method", Component: lazy(() => import("./method/index.tsx")) },
      {
        id: "import",
        title: "Your data",
        standsApart: true,
        worksWithoutData: true,
        Component: lazy(() => import("./import/index.tsx")),
      },
    ],
  },
];

export const pages: Page[] = questions.flatMap((group) => group.pages);
