// The application's own classes. They know nothing of XML or JSON.

export class Delivery {
  number;
  shipped;
  receiver = new Party();
  parcels = [];

  get weight() {
    return this.parcels.reduce((sum, parcel) => sum + parcel.kilograms, 0);
  }
}

export class Party {
  name = '';
  postcode = '';
}

export class Parcel {
  barcode;
  contents = '';
  kilograms = 0;
  declaredValue;
}
