import type { JSX } from "preact";
import { Answered } from "../../components/message.tsx";
import { usePlace } from "../../state/place.ts";
import { Headline, PopulationFigure } from "./answer.tsx";

export default function Overview(): JSX.Element {
  return (
    <Answered answer={usePlace()}>
      {(projected) => (
        <>
          <Headline projected={projected} />
          <PopulationFigure projected={projected} />
        </>
      )}
    </Answered>
  );
}
