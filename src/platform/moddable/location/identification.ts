/** What a sensor says that it is. */
export interface LocationIdentification {
  model: string;
  classification: "Location";
  description: string;
}

export function identify(model: string, description: string): Readonly<LocationIdentification> {
  return Object.freeze({ model, classification: "Location", description });
}
