// A NURBS object: its settings, and the curve or surface that is being described to it (GLU 1.3 §7.3 to §7.5).
// A begin or end that the caller left out is reported, and then supplied.
import type { LegacyCommands } from '../../spec-data/commands.generated';
import * as GLU from '../constants.generated';
import { errorString, warnOnce } from '../errors';
import { drawCurve, drawSurface, type Drawing } from './draw';
import { codeOf, Fault, NurbsError } from './errors';
import { mapTypeOf, type MapType } from './map-types';
import { callbackOutput, evaluatorOutput, type CallbackFinder } from './output';
import { initialProperties } from './properties';
import { CURVE_V, readSpline, type AxisArguments, type Numbers, type Spline } from './spline';
import { readPolyline, type TrimCurve } from './trim';
import { currentView, INITIAL_VIEW, type View } from './view';

/** Its arguments are those of C, with an array for each pointer to floats. */
export type NurbsCallback = (...parameters: never[]) => unknown;

interface Shape {
  readonly view: View;
  readonly splines: Spline[];
  readonly trims: TrimCurve[][];
  /** After an error in its data, a shape is not drawn. */
  isSpoiled: boolean;
}

const WITH_DATA = GLU.NURBS_BEGIN_DATA - GLU.NURBS_BEGIN;

function requireType(target: number, isSurface: boolean): MapType {
  const type = mapTypeOf(target);
  if (type?.isSurface !== isSurface) throw new NurbsError(Fault.UnknownType);
  return type;
}

export class Renderer {
  readonly properties = initialProperties();
  readonly callbacks = new Map<number, NurbsCallback | null>();
  data: unknown = null;
  loadedView = INITIAL_VIEW;
  private curve: Shape | null = null;
  private surface: Shape | null = null;
  private trim: TrimCurve[] | null = null;
  /** Inside a trim loop, `beginCurve` only groups curves of one kind. */
  private trimGroup: TrimCurve[] | null = null;

  report(error: number): void {
    const callback = this.callbacks.get(GLU.NURBS_ERROR);
    if (callback) callback(error as never);
    else warnOnce(`A NURBS object has no NURBS_ERROR callback for this error: ${errorString(error)}.`);
  }

  delete(): void {
    if (this.trim) this.fail(Fault.MissingEndTrimInSurface);
    this.curve = this.surface = this.trim = this.trimGroup = null;
  }

  beginCurve(gl: LegacyCommands): void {
    if (this.curve || this.trimGroup) {
      this.fail(Fault.MissingEndCurve);
      this.endCurve(gl);
    }
    if (this.trim) this.trimGroup = [];
    else this.curve = this.newShape(gl);
  }

  nurbsCurve(gl: LegacyCommands, axis: AxisArguments, control: Numbers | null, target: number): void {
    const read = (): Spline => {
      const type = requireType(target, false);
      if (this.trim && type.role !== 'trim') throw new NurbsError(Fault.NotATrimType);
      if (!this.trim && type.role === 'trim') throw new NurbsError(Fault.MisusedTrimType);
      return readSpline(type, axis, CURVE_V, control);
    };
    if (this.trim) return this.attempt(this.surface, () => this.addTrimCurve(read()));
    // Without a begin, as in SGI's GLU, the map is a whole curve.
    const curve = this.curve ?? this.newShape(gl);
    this.attempt(curve, () => curve.splines.push(read()));
    if (curve !== this.curve) this.draw(gl, curve, drawCurve);
  }

  endCurve(gl: LegacyCommands): void {
    const { curve, trimGroup } = this;
    this.curve = this.trimGroup = null;
    if (trimGroup) return;
    if (!curve) this.fail(Fault.MissingBeginCurve);
    else if (curve.splines.length === 0 && !curve.isSpoiled) this.fail(Fault.EmptyCurve);
    else this.draw(gl, curve, drawCurve);
  }

  beginSurface(gl: LegacyCommands): void {
    if (this.surface) {
      this.fail(Fault.MissingEndSurface);
      this.endSurface(gl);
    }
    this.surface = this.newShape(gl);
  }

  nurbsSurface(gl: LegacyCommands, u: AxisArguments, v: AxisArguments, control: Numbers | null, target: number): void {
    const surface = this.surface ?? this.newShape(gl);
    this.attempt(surface, () => surface.splines.push(readSpline(requireType(target, true), u, v, control)));
    if (surface !== this.surface) this.draw(gl, surface, drawSurface);
  }

  endSurface(gl: LegacyCommands): void {
    if (this.trim) {
      this.fail(Fault.MissingEndTrimInSurface);
      this.endTrim();
    }
    const { surface } = this;
    this.surface = null;
    if (surface) this.draw(gl, surface, drawSurface);
    else this.fail(Fault.MissingBeginSurface);
  }

  beginTrim(gl: LegacyCommands): void {
    if (!this.surface) {
      this.fail(Fault.TrimOutsideSurface);
      this.beginSurface(gl);
    }
    if (this.trim) {
      this.fail(Fault.MissingEndTrim);
      this.endTrim();
    }
    this.trim = [];
  }

  pwlCurve(count: number, data: Numbers | null, stride: number, target: number): void {
    this.attempt(this.trim && this.surface, () => {
      const points = readPolyline(requireType(target, false), count, data, stride);
      if (!this.trim) throw new NurbsError(Fault.PwlOutsideTrim);
      this.addTrimCurve(points);
    });
  }

  endTrim(): void {
    const { trim, surface } = this;
    this.trim = this.trimGroup = null;
    if (!trim || !surface) return this.fail(Fault.MissingBeginTrim);
    if (trim.length > 0) surface.trims.push(trim);
    else if (!surface.isSpoiled) this.fail(Fault.EmptyTrim, surface);
  }

  private addTrimCurve(curve: TrimCurve): void {
    const isPolyline = Array.isArray(curve);
    const isMixed = this.trimGroup?.some((other) => Array.isArray(other) !== isPolyline);
    if (isMixed) throw new NurbsError(isPolyline ? Fault.PwlAmongNurbs : Fault.NurbsAmongPwl);
    this.trimGroup?.push(curve);
    this.trim!.push(curve);
  }

  private newShape(gl: LegacyCommands): Shape {
    const view = this.properties.autoLoadMatrix ? currentView(gl) : this.loadedView;
    return { view, splines: [], trims: [], isSpoiled: false };
  }

  private fail(fault: Fault, spoiled?: Shape | null): void {
    if (spoiled) spoiled.isSpoiled = true;
    this.report(codeOf(fault));
  }

  private attempt(shape: Shape | null, work: () => unknown): void {
    try {
      work();
    } catch (thrown) {
      if (!(thrown instanceof NurbsError)) throw thrown;
      this.fail(thrown.fault, shape);
    }
  }

  /** The form that also takes the user's data is preferred. */
  private readonly callbackOf: CallbackFinder = (which) => {
    const withData = this.callbacks.get(which + WITH_DATA) as ReturnType<CallbackFinder>;
    if (withData) return (...parameters) => withData(...parameters, this.data);
    return this.callbacks.get(which) as ReturnType<CallbackFinder>;
  };

  private draw(gl: LegacyCommands, shape: Shape, draw: (drawing: Drawing, trims: TrimCurve[][]) => void): void {
    if (shape.isSpoiled || shape.splines.length === 0) return;
    const firstWithRole = (role: string): Spline | undefined => shape.splines.find(({ type }) => type.role === role);
    const splines = shape.splines.filter((spline) => spline === firstWithRole(spline.type.role));
    if (splines.length < shape.splines.length) warnOnce('A NURBS shape has two maps of one kind. The first was used.');
    const geometry = firstWithRole('vertex');
    if (!geometry) return this.fail(Fault.MissingGeometry);

    const properties = { ...this.properties };
    const output =
      properties.mode === GLU.NURBS_TESSELLATOR
        ? callbackOutput(this.callbackOf, splines)
        : evaluatorOutput(gl, splines, properties.displayMode);
    this.attempt(shape, () => draw({ properties, view: shape.view, splines, geometry, output }, shape.trims));
  }
}
